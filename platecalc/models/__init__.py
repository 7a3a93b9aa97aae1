"""The models: declared inputs and outputs over the kernels."""
