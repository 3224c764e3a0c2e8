"""What a notebook shows of results. Styles are inline, and colours see-through, so that any theme suits."""

from html import escape

from . import _core

_COLOURS = {"met": "#00875f", "exceeded": "#c8321e"}
_DOUBT = "#d98200"


def as_html(tree: _core.Results) -> str:
    """The headline, the verdict and the warnings, with the summary folded beneath."""
    summary = f'<pre style="font-size:0.9em">{escape(tree.summary())}</pre>'
    warnings = "".join(_notice(_DOUBT, code, message) for code, message in tree.warnings())
    if not tree.contains("pf"):
        return f"<div>{summary}{warnings}</div>"
    subject, value, certainty, partial, verdict, reason, facts = tree.headline()
    state = tree.text("verdict/state") if tree.contains("verdict/state") else ""
    title = tree.text("title") if tree.contains("title") else ""
    listed = "".join(
        f'<div style="opacity:0.7">{escape(name)}</div><div>{escape(figure)}</div>' for name, figure in facts
    )
    # The classes keep MathJax from taking a user's dollar signs for a formula.
    return (
        '<div class="tex2jax_ignore mathjax_ignore" '
        'style="max-width:56em;font-family:sans-serif;line-height:1.4">'
        f'<div style="font-size:1.15em;font-weight:bold;margin-bottom:6px">{escape(title)}</div>'
        f"{_notice(_COLOURS['exceeded'], 'Partial result.', partial) if partial else ''}"
        '<div style="display:flex;flex-wrap:wrap;gap:8px 32px;align-items:center;padding:12px 16px;'
        'border-radius:6px;background:#8888881a">'
        f"<div><b>{escape(subject)}</b>"
        f'<div style="font-size:2.2em;font-weight:bold;color:#1a7fc9">{escape(value)}</div>'
        f"{escape(certainty)}</div>"
        f'<div style="flex:1 1 20em;display:grid;grid-template-columns:auto 1fr;gap:2px 12px">'
        f"{listed}</div></div>"
        f"{_notice(_COLOURS.get(state, _DOUBT), verdict + '.', reason) if verdict else ''}{warnings}"
        f"<details><summary>Summary</summary>{summary}</details></div>"
    )


def _notice(colour: str, title: str, words: str) -> str:
    style = f"margin:8px 0;padding:6px 12px;border-left:5px solid {colour};background:{colour}1f"
    return f'<div style="{style}"><b>{escape(title)}</b> {escape(words)}</div>'
