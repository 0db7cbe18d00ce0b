/**
 * The exported page's only script. Each event's element lists its tags in `data-tags`, and each option of the filter
 * lists the tags that it shows. Without scripts the filter stays hidden and the page shows everyone.
 */
export const FILTER_SCRIPT = `
const filter = document.getElementById('filter');
const slots = [...document.querySelectorAll('.slot')].map((slot) => [slot, [...slot.querySelectorAll('li')]]);

function applyFilter() {
  const wanted = filter.value.split(' ');
  const shows = (element) => !filter.value || element.dataset.tags.split(' ').some((tag) => wanted.includes(tag));
  for (const row of document.querySelectorAll('tr[data-tags]')) row.hidden = !shows(row);
  for (const [slot, events] of slots) {
    const named = events.filter(shows);
    const room = Number(slot.dataset.room);
    const rest = named.slice(named.length <= room ? room : Math.max(0, room - 1));
    slot.classList.toggle('quiet', named.length === 0);
    slot.querySelector('ul').replaceChildren(...named.slice(0, named.length - rest.length));
    const more = slot.querySelector('details');
    if (!more) continue;
    more.hidden = rest.length === 0;
    more.firstChild.textContent = rest.length + ' more';
    more.lastChild.replaceChildren(...rest);
  }
  document.getElementById('showing').textContent = filter.value && filter.selectedOptions[0].text;
}

if (filter) {
  filter.closest('label').hidden = false;
  filter.addEventListener('change', applyFilter);
}
`;
