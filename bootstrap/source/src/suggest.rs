//! "Did you mean …?"

use crate::limits::MOST_CANDIDATES;

/// The candidate that `name` is most likely a slip for, if any is close. The first wins a tie.
pub fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    // Distances cost the product of the lengths, and nobody mistypes a name this long.
    const LONGEST_NAME: usize = 64;
    if name.len() > LONGEST_NAME {
        return None;
    }
    let most_edits = (name.chars().count() / 3).max(1);
    let lower_case = name.to_lowercase();
    candidates
        .into_iter()
        .take(MOST_CANDIDATES)
        .filter(|&candidate| candidate != name)
        .filter(|candidate| candidate.len().abs_diff(name.len()) <= most_edits)
        .map(|candidate| (strsim::osa_distance(&lower_case, &candidate.to_lowercase()), candidate))
        .filter(|&(edits, _)| edits <= most_edits)
        .min_by_key(|&(edits, _)| edits)
        .map(|(_, candidate)| candidate)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn slips_of_a_key_or_of_case_are_found() {
        let names = ["v", "count", "sprint", "iprint"];
        assert_eq!(nearest("b", names), Some("v"));
        assert_eq!(nearest("sprintf", names), Some("sprint"));
        assert_eq!(nearest("COUNT", names), Some("count"));
        assert_eq!(nearest("cuont", names), Some("count"));
        assert_eq!(nearest("total", names), None);
    }
}
