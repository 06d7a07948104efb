"""The apron's clock: a slider and Play. It shares its time with the Gantt's cursor."""

from PySide6.QtCore import QElapsedTimer, Qt, QTimer, Signal
from PySide6.QtWidgets import QSlider, QToolButton, QWidget

from gateplanner.maps.drawing.aircraft import busiest_minute
from gateplanner.model.stays import Stays
from gateplanner.ui import theme
from gateplanner.ui.dialogs.forms import Choice
from gateplanner.ui.state.view_state import ViewState
from gateplanner.ui.widgets import named, row

_SPEEDS = {minutes: f"{minutes} min a second" for minutes in (2, 10, 30, 60)}
_LONGEST_FRAME_MS = 200


class TimeBar(QWidget):
    moved = Signal()

    def __init__(self, state: ViewState) -> None:
        super().__init__()
        self.minute = 0.0
        self._state = state
        self._busiest = 0
        self.play = named(QToolButton(), "Play or pause (Space)", tip=True)
        self.play.setCheckable(True)
        self.play.toggled.connect(self._set_playing)
        self.slider = named(QSlider(Qt.Orientation.Horizontal), "The map's time")
        self.slider.setSingleStep(5)
        self.slider.setPageStep(60)
        self.slider.valueChanged.connect(state.set_cursor)
        self.speed = named(Choice(10, _SPEEDS), "Speed of Play")
        self.speed.hide()
        self._since_frame = QElapsedTimer()
        self._timer = QTimer(self, interval=16, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(lambda: self.advance(min(self._since_frame.restart(), _LONGEST_FRAME_MS) / 1_000))
        self.setLayout(row(self.play, self.slider, self.speed))
        state.cursor_moved.connect(self._follow_cursor)

    def set_stays(self, stays: Stays) -> None:
        self._busiest = busiest_minute(stays)
        self.slider.blockSignals(True)
        self.slider.setRange(*((int(stays.start.min()), int(stays.end.max())) if len(stays) else (0, 0)))
        self.slider.blockSignals(False)
        self.setEnabled(bool(len(stays)))
        self.play.setIcon(theme.icon("pause" if self.play.isChecked() else "play"))
        self._follow_cursor()

    def advance(self, seconds: float) -> None:
        self.minute = min(self.minute + seconds * self.speed.answer(), self.slider.maximum())
        self._state.set_cursor(int(self.minute))
        self.moved.emit()
        if self.minute == self.slider.maximum():
            self.play.setChecked(False)

    def _set_playing(self, is_playing: bool) -> None:
        self.play.setIcon(theme.icon("pause" if is_playing else "play"))
        self.speed.show()
        if is_playing and self.minute >= self.slider.maximum():
            self._state.set_cursor(self.slider.minimum())
        if is_playing:
            self._since_frame.start()
            self._timer.start()
        else:
            self._timer.stop()
        self.moved.emit()

    def _follow_cursor(self) -> None:
        """Without a cursor, it shows the busiest moment."""
        minute = self._busiest if self._state.cursor is None else self._state.cursor
        if minute != int(self.minute):
            self.minute = float(minute)
        self.slider.blockSignals(True)
        self.slider.setValue(minute)
        self.slider.blockSignals(False)
        self.moved.emit()
