"""Plotly figures. None of these knows Streamlit."""
