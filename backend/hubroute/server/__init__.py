"""The service, cut by feature. docs/architecture.md gives their order."""
