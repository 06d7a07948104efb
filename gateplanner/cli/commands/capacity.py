"""`gateplanner capacity`: how many turns fit and on how few stands, what-ifs, and requests for new flights."""

import argparse
from dataclasses import replace
from pathlib import Path

from gateplanner.capacity.admission import admit
from gateplanner.capacity.assessment import assess_each, season_of, without_pins
from gateplanner.capacity.request import FlightRequest
from gateplanner.capacity.what_if import with_variants
from gateplanner.capacity.wording import (
    admission_headline,
    admission_report,
    capacity_figures,
    capacity_headline,
    capacity_report,
    side_by_side,
)
from gateplanner.cli.capacity_options import add_request_arguments, add_what_if_arguments, request_from, what_ifs_from
from gateplanner.cli.output import add_json_flag, print_json
from gateplanner.cli.report_output import print_report, progress_line, report_json
from gateplanner.cli.source import add_case_arguments, open_case
from gateplanner.files.atomic import make_folder
from gateplanner.model.errors import InputError
from gateplanner.season.season import Season
from gateplanner.studies.report import StudyReport
from gateplanner.studies.report_files import save_report
