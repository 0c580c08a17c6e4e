"""The published methods: a module for each, named as the user names it, whose `METHOD` is a `Method`.

A setting's default is its paper's, and a bound on work is ours. docs/methods.md lists the exceptions and our readings.
"""
