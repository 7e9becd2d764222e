"""Private: report.html."""
