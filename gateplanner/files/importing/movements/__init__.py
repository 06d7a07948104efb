"""Stage 4: from schedule tables, BTS and SSIM files to flights and turns on the airport's clock."""
