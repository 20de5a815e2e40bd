"""The rivals of a study; and with no drive named, searching the arrangements of a duty and choosing among them."""
