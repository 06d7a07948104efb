"""`gateplanner map-link`: the address of an airport's OpenStreetMap extract. Nothing is fetched."""

import argparse

from gateplanner.cli.output import add_json_flag, print_json
from gateplanner.maps.download import download_link


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("code", metavar="CODE", help="the airport's IATA or ICAO code")
    add_json_flag(parser)


def run(args: argparse.Namespace) -> None:
    link = download_link(args.code)
    if args.json:
        print_json({"link": link})
    else:
        print(f"Open this in a browser, save what it sends, and give that file to --gates:\n{link}")
