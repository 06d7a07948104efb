import re


def texts_in(menu):
    """Its commands, with those of its submenus."""
    for action in menu.actions():
        if action.menu():
            yield from texts_in(action.menu())
        elif action.text():
            yield action.text().replace("&", "").rstrip("…")


def test_what_lasts_from_day_to_day_is_in_one_menu(driver):
    menus = driver.window.menus
    lasting = {"Gates", "Rules", "Aircraft types", "Standing closures", "New terminal", "Add a map", "Save airport"}
    assert lasting <= set(texts_in(menus["Airport"]))
    assert "Close a gate" in texts_in(menus["Edit"])
    assert "Terminal" not in menus


def test_no_two_commands_have_one_name(driver):
    texts = [text for action in driver.window.menuBar().actions() for text in texts_in(action.menu())]
    assert {text for text in texts if texts.count(text) > 1} == {"Duplicate", "Delete"}  # of a turn; of a scenario


def test_each_underlined_letter_means_one_thing_in_its_menu(driver):
    for menu in (driver.window.menuBar(), *driver.window.menus.values()):
        letters = [letter.lower() for action in menu.actions() for letter in re.findall(r"&(\w)", action.text())]
        assert sorted(letters) == sorted(set(letters))
