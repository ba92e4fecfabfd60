"""What is worked out on request for one design: histories, pressures along a lining, and finite elements."""
