"""What the library has to tell the user reaches the editor."""


def test_markup_that_is_read_as_plain_text_is_named_once(desk):
    desk.write("tides.en.tex", "\\section{Tides}\nThe sea rises twice a day.\n")
    french = desk.open("tides.fr.tex", "\\section{Marées}\nLa mer monte deux fois par jour.\n")
    for _ in range(3):
        french.edit(0, 0, "\n")
        french.links()
    shown = [notice.params["message"] for notice in desk.editor.notices("window/showMessage")]
    assert len(shown) == 2
    assert "tides.en.tex: seems to be LaTeX" in shown[0]
    assert "tides.fr.tex: seems to be LaTeX" in shown[1]
