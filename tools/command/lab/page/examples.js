// Each example names what it changes; every other field goes back to its initial text. A family
// opens with its first.

const perturbed = {perturbation: '1', s0: '0', exact: '1', domain: '-40', xmax: '40', time: '10', y2: 'e_'};
const sinusoid = {...perturbed, u0: '0.1*sin(pi*x) $-18,-12$', cells: '50'};
const settling = {s0: '0', exact: '1', time: '30'};
const steepening = {scheme: 'fv', second: 'lwi', u0: 'waveu(uR, uL, 1.25, b, 0)', s0: '0', exact: '1', domain: '-8', xmax: '8', cells: '100'};

/** @type {Record<Family, Record<string, Settings>>} */
export const examples = {
  burgers: {
    'A moving wave, in two schemes': {'u-left': '2', 'u-right': '0', 'second': 'moc', 'exact': '1', 'time': '20'},
    'The standing wave (Figure 7.1)': {},
    'Characteristics (Figure 7.4)': {domain: '-10', xmax: '10', mode: 'paths', spacing: '0.5'},
    'A perturbation of area 0 (Figure 6.1)': {...perturbed, u0: '0.1*sin(pi*x) $-10,-4$'},
    'At a shock (Figure 7.5)': {...steepening, second: 'lwf', alpha: '0.3', u0: 'uw_', s0: 'sw_', domain: '-4', xmax: '4', time: '10'},
    'One shock forms (Figure 7.6)': {...steepening, alpha: '0.3'},
    'Two shocks form (Figure 7.7)': {...steepening, alpha: '0.8', time: '12'},
    'Two shocks, with viscosity': {...steepening, second: 'lw', alpha: '0.8', time: '12', viscous: '1'},
    'The energy of a blob (Figure 7.8)': {...perturbed, alpha: '1.05', u0: '0.2*blob(-13,-11)', cells: '50'},
    'Two energies of a sinusoid (Figures 7.9, 7.10)': {...sinusoid, measure2: 'int((L - Lw_)^2 + (R - Rw_)^2)'},
    'A plane wave (Figure 7.11)': {...sinusoid, time: '4', y1: 'e_', y2: 'd_'},
    'A blob moves the wave': {...perturbed, u0: '0.2*blob(-6,-2)', time: '30'},
    'A blob in the stress': {...perturbed, u0: '0', s0: '0.5*blob(-2,2)', y2: 'd_'},
    'A wide slope steepens': {...settling, u0: '-tanh(x/4)'},
    'A step smooths out': {...settling, scheme: 'fv', u0: '-sign(x)', y2: 's_', x2: 'u_'},
  },
  wave1d: {
    'The pulse: conservative and dissipative': {},
    'The travelling wave': {problem: 'travelling', beta: '1.5', time: '1', duration: '0.2'},
  },
  bbm: {
    'A soliton on a moving mesh': {},
    'Moving against fixed': {second: 'dg2', cells: '50'},
    'One wave overtakes another': {wave: '2 -150; 1.5 -105', domain: '-200', xmax: '200', cells: '200', time: '150', preset: 'A', mode: 'paths'},
  },
};
