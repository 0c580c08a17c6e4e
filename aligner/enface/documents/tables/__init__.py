"""Tables in CSV, XLSX and DOCX files, and the two languages that they may hold side by side."""
