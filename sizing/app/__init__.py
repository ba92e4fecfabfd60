"""The form in the browser. The problem's text lives in the page; the server keeps only its searches."""
