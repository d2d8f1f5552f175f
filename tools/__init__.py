"""What turns the notebooks into the site, the student copies, the slides and the PDF."""
