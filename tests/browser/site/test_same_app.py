"""A sample of the served app's own tests, which here run against the site."""

# ruff: noqa: F401
from tests.browser.test_action import (
    test_the_scrubber_takes_the_mouse_keys_and_typing_and_returns_after_play,
)
from tests.browser.test_browsing import (
    test_a_click_on_the_slice_lands_on_a_single_degenerate_point,
    test_a_loop_exchanges_roots_and_says_which,
    test_a_typed_formula_plays,
    test_compare_shows_four_answers_and_opens_one,
)
from tests.browser.test_classroom import (
    test_a_long_link_goes_after_a_hash_and_opens_from_there,
    test_bare_mode_in_a_course_page_leaves_its_history_alone,
    test_text_stays_text,
    test_the_roots_leave_as_files,
    test_the_scene_leaves_as_a_picture_and_as_a_page_that_opens_offline,
)
from tests.browser.test_gallery import test_the_gallery_filters_and_steps
from tests.browser.test_keys import test_undo_and_redo_after_typing_b
from tests.browser.test_other_browsers import other, test_load_slide_drag_and_go_back
from tests.browser.test_plane import (
    test_at_the_edge_of_the_wedge_four_roots_merge_and_beyond_it_they_are_gone,
)
from tests.browser.test_roots import (
    test_exact_roots_are_typeset_with_their_radical_signs,
    test_sliders_boxes_text_and_picker_stay_in_step,
    test_the_derivation_and_the_tables,
    test_the_first_screen_shows_everything_without_scrolling,
)
from tests.browser.test_screens import (
    test_a_clicker_hides_and_reveals_a_lecturers_own_b_wherever_the_focus_is,
    test_a_matrix_is_answered_in_a_grid_and_no_button_moves,
    test_a_tile_takes_b_to_its_case,
)
from tests.browser.test_search import test_they_are_found_by_typing
from tests.browser.test_share import (
    open_film,
    test_scrubbing_a_saved_film_draws_the_roots_of_that_place,
    test_the_plane_leaves_as_a_vector_picture_for_paper,
    test_while_the_answer_is_hidden_the_menu_gives_nothing_away,
)
