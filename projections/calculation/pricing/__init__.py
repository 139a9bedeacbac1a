"""The three methods of pricing a certificate, and the parts that they share."""
