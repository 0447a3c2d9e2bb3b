"""The sample worksheets and enquiries of the `demo` command."""
