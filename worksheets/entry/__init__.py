"""The worksheet forms. docs/architecture.md defines this package's words, and says how to add an input."""
