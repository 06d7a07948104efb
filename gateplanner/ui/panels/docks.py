"""A dock of tabs whose pages are built when first shown, which keeps start-up short."""

from collections.abc import Callable, Collection, Mapping
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QDockWidget, QMainWindow, QTabWidget, QToolButton, QWidget

from gateplanner.ui import theme
from gateplanner.ui.widgets import column, holder, named


class TabDock(QDockWidget):
    def __init__(
        self, name: str, makers: Mapping[str, Callable[[], QWidget]], on_request: Collection[str] = ()
    ) -> None:
        """The pages `on_request` have no tab until they are chosen."""
        super().__init__(name)
        self.setObjectName(name)
        self.setTitleBarWidget(QWidget())
        self.setFeatures(QDockWidget.DockWidgetFeature.DockWidgetClosable)
        self._makers = makers
        self.names = list(makers)
        self._pages: dict[str, QWidget] = {}
        self._enlarged_page = ""
        self.tabs = QTabWidget()
        self.tabs.setAccessibleName(name)
        for title in makers:
            position = self.tabs.addTab(holder(column()), title)
            self.tabs.setTabVisible(position, title not in on_request)
        self.tabs.currentChanged.connect(self._follow_tab)
        self.setWidget(self.tabs)

    def add_close_button(self) -> None:
        close = named(QToolButton(), "Hide this panel", tip=True)
        close.setIcon(theme.icon("close", theme.ICON_GREY))
        close.clicked.connect(self.hide)
        self.tabs.setCornerWidget(close)

    @property
    def current(self) -> str:
        return self.names[self.tabs.currentIndex()]

    def page(self, name: str) -> Any:
        if name not in self._pages:
            self._pages[name] = self._makers[name]()
            frame = self.tabs.widget(self.names.index(name))
            layout = frame.layout() if frame else None
            assert layout is not None
            layout.addWidget(self._pages[name])
            self._pages[name].ensurePolished()  # or its hidden parts are styled at the moment that a result shows them
        return self._pages[name]

    def built(self, name: str) -> Any:
        return self._pages.get(name)

    def choose(self, name: str) -> None:
        if name in self.names:
            self.tabs.setTabVisible(self.names.index(name), True)
            self.tabs.setCurrentIndex(self.names.index(name))

    def show_page(self, name: str) -> Any:
        self.choose(name)
        self.show()
        self._follow_tab()
        return self.page(name)

    def toggle_page(self, name: str) -> None:
        if self.isVisible() and self.current == name:
            self.hide()
        else:
            self.show_page(name)

    def set_tall(self, is_tall: bool) -> None:
        """Two thirds of the window's height while this page is on show, or two fifths."""
        self._enlarged_page = self.current if is_tall else ""
        window = self.window()
        if isinstance(window, QMainWindow):
            height = window.height() * 2 // (3 if is_tall else 5)
            window.resizeDocks([self], [height], Qt.Orientation.Vertical)

    def toggle_tall(self) -> None:
        self.set_tall(self.height() < self.window().height() / 2)

    def shutdown(self) -> None:
        for page in self._pages.values():
            if hasattr(page, "shutdown"):
                page.shutdown()

    def _follow_tab(self) -> None:
        if self.isVisible():
            self.page(self.current)
            if self._enlarged_page not in ("", self.current):
                self.set_tall(False)

    def showEvent(self, event: QShowEvent) -> None:
        self.page(self.current)
