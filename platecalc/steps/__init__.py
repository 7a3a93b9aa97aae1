"""One point's calculation, step by step, for the page and the printed sheet.

The formulas here are text. Every value comes from the kernels, and a test checks that each text gives its value.
"""
