from dashboard.study_page import model_page

model_page("post_buckling")
