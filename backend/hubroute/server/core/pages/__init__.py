"""Page routes. Each calls use cases and renders a template."""
