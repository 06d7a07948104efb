"""From single flights to turns: movement lists, BTS and SSIM files, and pairing."""
