"""The two-dimensional conditional random field of Xu and Yvon (2016)."""
