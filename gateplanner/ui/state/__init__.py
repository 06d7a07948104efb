"""What the window knows: the open document, how it is viewed, and what is kept between runs."""
