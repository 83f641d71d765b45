// Keeps the structure in step with the names of the components.

/** @import { Values } from '../common/types.js' */

const listsOfParts = ['series', 'parallel', 'of'];

/**
 * @param {any} part
 * @param {string} name
 * @param {string | undefined} to Undefined takes the name out.
 * @returns {any}
 */
function replacedIn(part, name, to) {
  if ((part?.name ?? part) === name) return to;
  const key = listsOfParts.find((each) => Array.isArray(part?.[each]));
  if (!key) return part;
  const inside = part[key].map((/** @type {any} */ each) => replacedIn(each, name, to));
  return { ...part, [key]: inside.filter((/** @type {any} */ each) => each !== undefined) };
}

/**
 * Changes a name wherever the scenario refers to it.
 * @param {Values} scenario
 * @param {string} name
 * @param {string | undefined} to Undefined takes the name out.
 */
export function replaceName(scenario, name, to) {
  scenario.structure = replacedIn(scenario.structure, name, to) ?? { series: [] };
  for (const block of Object.keys(scenario.blocks ?? {})) {
    scenario.blocks[block] = replacedIn(scenario.blocks[block], name, to) ?? { series: [] };
  }
  for (const component of scenario.components.filter((/** @type {Values} */ each) => each?.depends_on)) {
    component.depends_on = replacedIn({ of: [component.depends_on].flat() }, name, to).of;
  }

  const old = `components.${name}.`;
  for (const key of Object.keys(scenario.from_example ?? {}).filter((each) => each.startsWith(old))) {
    if (to) scenario.from_example[`components.${to}.${key.slice(old.length)}`] = scenario.from_example[key];
    delete scenario.from_example[key];
  }
}

/**
 * Follows renamings, whether in the table or the form.
 * @param {() => Values} scenarioOf
 */
export function nameKeeper(scenarioOf) {
  /** @type {WeakMap<Values, string>} The name by which the structure knows each component. */
  const known = new WeakMap();
  return {
    nameOf: (/** @type {Values} */ component) => known.get(component) ?? component.name,

    /** A name that is blank or taken, as on the way to another, waits. Returns whether any changed. */
    follow() {
      const scenario = scenarioOf();
      /** @type {Values[]} */
      const components = Array.isArray(scenario.components) ? scenario.components.filter((each) => each?.name) : [];
      let hasChanged = false;
      for (const component of components) {
        const old = known.get(component);
        const isRival = (/** @type {Values} */ other) => other !== component && known.get(other) === component.name;
        if (old && (old === component.name || components.some(isRival) || component.name in (scenario.blocks ?? {})))
          continue;
        if (old) replaceName(scenario, old, component.name);
        hasChanged ||= Boolean(old);
        known.set(component, component.name);
      }
      return hasChanged;
    },
  };
}
