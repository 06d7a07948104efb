"""Named scenarios: the chooser in the toolbar, and what the Scenario menu does."""

from dataclasses import replace

from PySide6.QtWidgets import QComboBox

from gateplanner.model.editing.edits import unused_name
from gateplanner.ui.dialogs.forms import Field, Form, Text
from gateplanner.ui.state.document import Document
from gateplanner.ui.widgets import tooltip
lazy from gateplanner.ui.dialogs.compare import CompareDialog


class ScenarioChooser(QComboBox):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.setAccessibleName("Scenario")
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(9)
        self.activated.connect(self.switch)
        document.changed.connect(self._refresh)

    def _refresh(self) -> None:
        self.clear()
        self.addItems([scenario.name for scenario in self._document.project.scenarios])
        self.setCurrentIndex(self._document.project.current)
        self.setToolTip(tooltip(f"Scenario in view: {self.currentText()}"))

    def switch(self, number: int) -> None:
        project = self._document.project
        if number != project.current:
            self._document.commit(f"Switch to {project.scenarios[number].name}", replace(project, current=number))

    def duplicate(self) -> None:
        document = self._document

        def add(name: str) -> None:
            scenarios = (*document.project.scenarios, replace(document.scenario, name=name))
            document.commit(
                f"New scenario {name}", replace(document.project, scenarios=scenarios, current=len(scenarios) - 1)
            )

        draft = unused_name("What if ", (scenario.name for scenario in document.project.scenarios), 1)
        Form(self.window(), "Duplicate the scenario", [Field("name", "Name", Text(draft))], add).ask()

    def rename(self) -> None:
        document = self._document

        def apply(name: str) -> None:
            document.commit(f"Rename to {name}", document.project.with_scenario(replace(document.scenario, name=name)))

        Form(self.window(), "Rename the scenario", [Field("name", "Name", Text(document.scenario.name))], apply).ask()

    def delete(self) -> None:
        project = self._document.project
        rest = tuple(scenario for scenario in project.scenarios if scenario is not project.scenario)
        self._document.commit(f"Delete scenario {project.scenario.name}", replace(project, scenarios=rest, current=0))

    def compare(self) -> None:
        if self.count() < 2:
            self._document.notified.emit("There is one scenario so far. Duplicate it, change the copy, then compare.")
            return
        for old in self.window().findChildren(CompareDialog):
            old.reject()
        CompareDialog(self._document, self.window()).show()
