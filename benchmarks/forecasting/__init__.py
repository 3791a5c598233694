"""The accuracy and the speed of the demand models."""
