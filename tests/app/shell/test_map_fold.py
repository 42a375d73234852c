from jsgui.app.export import pictures


def test_the_map_takes_room_only_while_it_is_unfolded_or_asked_for(open_window):
    workspace = open_window(step=3).workspace
    panel, dock = workspace.panels["timeline"], workspace.docks["timeline"]

    def height():
        pictures.settle()
        return dock.height()

    assert height() == 34
    workspace.show_only(["tree", "timeline"])
    assert height() > 100 and panel.canvas.isVisible() and not panel.fold_button.isVisible()
    workspace.restore()
    assert height() == 34
    panel.set_folded(False, by_user=True)
    unfolded = height()
    workspace.toggle_maximised("tree")
    workspace.toggle_maximised("tree")
    assert height() == unfolded > 100
    panel.fold_button.click()
    assert height() == 34
