// The page's one way to the solvers.

/** A mistake, and the field that it belongs beside. */
export class Refusal extends Error {
  /** @param {string} message @param {string} field */
  constructor(message, field) {
    super(message);
    this.field = field;
  }
}

// The token moves out of the address, which people share, to where other tabs of this lab find it.
const given = new URLSearchParams(location.search).get('token');
if (given !== null) {
  localStorage.setItem('token', given);
  history.replaceState(null, '', location.pathname + location.hash);
}

/**
 * @template Answer
 * @param {string} action
 * @param {object} details
 * @returns {Promise<Answer>}
 */
export async function ask(action, details) {
  const response = await fetch('api', {
    method: 'POST',
    headers: {'Content-Type': 'application/json', 'X-Reprove-Token': localStorage.getItem('token') || ''},
    keepalive: action === 'cancel',  // which a page sends as it closes
    body: JSON.stringify({action, ...details}),
  }).catch(() => {
    throw new Refusal('the lab does not answer; is `reprove lab` still running?', '');
  });
  const answer = await response.json();
  if (!response.ok) throw new Refusal(answer.message, answer.field);
  return answer;
}

/** @param {Blob} content @param {string} name */
export function save(content, name) {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}
