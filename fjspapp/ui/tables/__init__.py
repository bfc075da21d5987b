"""What all the editable tables share: model, view, clipboard, faults and the panel around them."""
