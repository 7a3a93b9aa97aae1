from dashboard.study_page import tool_page

tool_page(
    "explorer",
    "Explorer",
    "Any model or stored study, with your own axes, colour, panels and filters.",
    "explore-sections",
)
