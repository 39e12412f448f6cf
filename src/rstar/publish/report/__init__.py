"""The HTML pages, report.html and economies.html, and their templates."""
