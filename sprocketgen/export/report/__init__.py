"""The calculation report of a rating, as portrait PDF pages. `document` puts its sections together."""
