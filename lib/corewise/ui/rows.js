// Reports the row that is clicked in the table beside this component.
export default function ({ parentElement, setTriggerValue }) {
  const container = parentElement.closest('[class*="st-key-rows-"]');
  container.onclick = (event) => {
    const row = event.target.closest("tr[data-row]")?.dataset.row;
    if (row !== undefined) setTriggerValue("row", Number(row));
  };
}
