"""The Streamlit pages and their shared widgets."""
