// Reports the row that is clicked in the table beside this component.
export default function ({ parentElement, setTriggerValue }) {
  const around = parentElement.closest('[class*="st-key-rows-"]');
  around.onclick = (event) => {
    const row = event.target.closest("tr[data-row]")?.dataset.row;
    if (row === undefined) return;
    setTriggerValue("row", Number(row));
    // The table is drawn anew, which would cost the keyboard its place.
    const redrawn = new MutationObserver(() => {
      if (document.activeElement === document.body)
        around.querySelector(`tr[data-row="${row}"] button`)?.focus();
      redrawn.disconnect();
    });
    redrawn.observe(around, { childList: true, subtree: true });
  };
}
