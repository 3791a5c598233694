"""Sites, the fleet, rates and distances."""
