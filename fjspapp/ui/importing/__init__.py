"""The preview that shows what a spreadsheet was understood to hold, and takes corrections."""
