from tests.helpers import row


def test_an_outline_is_drawn_while_it_is_typed_and_stays_in_the_link(tab):
    tab.open("signature-curve").press("Own outline or CUFSM file")
    tab.field("Points").fill("0 0\n60 60\n60 0\n0 60")
    tab.shows("cross")
    tab.field("Points").fill("50 0\n0 0 1.5\n0 120 1.5\n50 120 1.5")
    tab.page.get_by_role("dialog").get_by_role("img", name="Sizes, between midlines").wait_for()
    tab.settle().press("Use this outline").open(tab.page.url)
    tab.shows(f"{row('signature_curve', shape='channel', h=121.5, b=50.75, t=1.5)['sigma_local']:.3g} MPa")
