//! The capstone's stages and its grader.
