"""How earlier releases read the formats that are read otherwise today. Their review files hold those sentences."""
