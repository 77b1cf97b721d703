//! What the editor can do, and what the server offers it in return.

use tower_lsp::lsp_types::*;

use super::semantic_tokens;
use crate::features::MOST_ITEMS;
use crate::positions::Unit;

const UNITS: [(Unit, PositionEncodingKind); 3] = [
    (Unit::Utf8, PositionEncodingKind::UTF8),
    (Unit::Utf16, PositionEncodingKind::UTF16),
    (Unit::Utf32, PositionEncodingKind::UTF32),
];

/// The editor's capabilities that make a difference to an answer.
#[derive(Clone, Copy, Default)]
pub struct Client {
    pub unit: Unit,
    pub has_related_information: bool,
    pub fades_unneeded_code: bool,
    pub has_markdown_hover: bool,
    pub has_label_offsets: bool,
    pub has_symbol_tree: bool,
    pub has_versioned_edits: bool,
    pub has_own_colours: bool,
    pub most_folds: usize,
    has_edits_in_actions: bool,
    prepares_renames: bool,
}

impl Client {
    pub fn new(capabilities: ClientCapabilities) -> Self {
        let ClientCapabilities { general, workspace, text_document, .. } = capabilities;
        let encodings = general.and_then(|it| it.position_encodings).unwrap_or_default();
        let unit = encodings.iter().find_map(|name| UNITS.into_iter().find(|it| it.1 == *name));
        let text = text_document.unwrap_or_default();
        let diagnostics = text.publish_diagnostics.unwrap_or_default();
        let signatures = text.signature_help.and_then(|it| it.signature_information);
        let parameters = signatures.and_then(|it| it.parameter_information);
        let hover_formats = text.hover.and_then(|it| it.content_format).unwrap_or_default();
        let most_folds = text.folding_range.and_then(|it| it.range_limit);
        let is_set = |flag: Option<bool>| flag == Some(true);
        Client {
            unit: unit.map(|(unit, _)| unit).unwrap_or_default(),
            has_related_information: is_set(diagnostics.related_information),
            fades_unneeded_code: (diagnostics.tag_support)
                .is_some_and(|tags| tags.value_set.contains(&DiagnosticTag::UNNECESSARY)),
            has_markdown_hover: hover_formats.first() == Some(&MarkupKind::Markdown),
            has_label_offsets: is_set(parameters.and_then(|it| it.label_offset_support)),
            has_symbol_tree: is_set(
                text.document_symbol.and_then(|it| it.hierarchical_document_symbol_support),
            ),
            has_versioned_edits: is_set(
                workspace.and_then(|it| it.workspace_edit?.document_changes),
            ),
            has_own_colours: is_set(text.semantic_tokens.and_then(|it| it.augments_syntax_tokens)),
            most_folds: most_folds.map_or(MOST_ITEMS, |most| MOST_ITEMS.min(most as usize)),
            has_edits_in_actions: (text.code_action)
                .is_some_and(|it| it.code_action_literal_support.is_some()),
            prepares_renames: is_set(text.rename.and_then(|it| it.prepare_support)),
        }
    }

    pub fn offer(self) -> ServerCapabilities {
        let characters = |all: &str| Some(all.chars().map(String::from).collect());
        let sync = TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(TextDocumentSyncKind::INCREMENTAL),
            save: Some(TextDocumentSyncSaveOptions::Supported(true)),
            ..Default::default()
        };
        let actions = CodeActionOptions {
            code_action_kinds: Some(vec![CodeActionKind::QUICKFIX]),
            ..Default::default()
        };
        let rename = RenameOptions {
            prepare_provider: Some(true),
            work_done_progress_options: Default::default(),
        };
        let colours = SemanticTokensOptions {
            legend: semantic_tokens::legend(),
            range: Some(true),
            full: Some(SemanticTokensFullOptions::Delta { delta: Some(true) }),
            ..Default::default()
        };
        ServerCapabilities {
            position_encoding: UNITS.into_iter().find(|it| it.0 == self.unit).map(|it| it.1),
            text_document_sync: Some(sync.into()),
            code_action_provider: self.has_edits_in_actions.then(|| actions.into()),
            hover_provider: Some(true.into()),
            completion_provider: Some(CompletionOptions {
                trigger_characters: characters("."),
                ..Default::default()
            }),
            signature_help_provider: Some(SignatureHelpOptions {
                trigger_characters: characters("({,"),
                retrigger_characters: characters(" )}"),
                ..Default::default()
            }),
            definition_provider: Some(OneOf::Left(true)),
            references_provider: Some(OneOf::Left(true)),
            document_highlight_provider: Some(OneOf::Left(true)),
            rename_provider: Some(match self.prepares_renames {
                true => OneOf::Right(rename),
                false => OneOf::Left(true),
            }),
            document_symbol_provider: Some(OneOf::Left(true)),
            folding_range_provider: Some(true.into()),
            selection_range_provider: Some(true.into()),
            semantic_tokens_provider: Some(colours.into()),
            inlay_hint_provider: Some(OneOf::Left(true)),
            call_hierarchy_provider: Some(true.into()),
            code_lens_provider: Some(CodeLensOptions { resolve_provider: Some(false) }),
            document_formatting_provider: Some(OneOf::Left(true)),
            ..Default::default()
        }
    }
}
