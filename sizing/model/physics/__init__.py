"""From dimensions to figures: forces, the load's answer, then heat and wear."""
