// The commonest structure: stages in series, each one component or a group whose members stand in for each other.

/** @import { Values } from '../common/types.js' */

/** @typedef {{group: string, members: string[], needs: number}} Stage A lone component has no group. */

/**
 * @param {Values} scenario
 * @returns {Stage[] | undefined} Undefined for any other structure.
 */
export function stagesOf({ structure, blocks }) {
  const unused = new Set(Object.keys(blocks ?? {}));
  const isName = (/** @type {unknown} */ part) => typeof part === 'string' && !(part in (blocks ?? {}));

  /** @type {(part: any, at: number) => Stage | undefined} */
  const stageOf = (part, at) => {
    if (isName(part)) return { group: '', members: [part], needs: 1 };
    const isBlock = unused.delete(part);
    const { parallel, of, at_least } = (isBlock ? blocks[part] : part) ?? {};
    const members = parallel ?? of;
    if (!Array.isArray(members) || !members.every(isName)) return undefined;
    return { group: isBlock ? part : `Group ${at + 1}`, members, needs: Number(at_least ?? 1) };
  };

  /** @type {any[]} */
  const parts = Array.isArray(structure?.series) ? structure.series : [structure];
  const stages = parts.map(stageOf).filter((stage) => stage !== undefined);
  const members = stages.flatMap((stage) => stage.members);
  const isWhole = stages.length === parts.length && unused.size === 0 && new Set(members).size === members.length;
  return isWhole && !/\.(xml|opsa|psa)(#|$)/i.test(structure) ? stages : undefined;
}

/**
 * @param {Values} scenario
 * @param {Stage[]} stages
 */
export function putStages(scenario, stages) {
  const filled = stages.filter(({ members }) => members.length > 0);
  const blockOf = (/** @type {Stage} */ { members, needs }) =>
    needs > 1 ? { at_least: String(Math.min(needs, members.length)), of: members } : { parallel: members };
  const groups = filled.filter(({ group }) => group).map((stage) => [stage.group, blockOf(stage)]);
  scenario.structure = { series: filled.map(({ group, members }) => group || members[0]) };
  if (groups.length > 0) scenario.blocks = Object.fromEntries(groups);
  else delete scenario.blocks;
}

/**
 * Puts a component into a group, or with none into a stage of its own. Does nothing to any other structure.
 * @param {Values} scenario
 * @param {string} name
 * @param {string} group
 */
export function place(scenario, name, group) {
  const stages = stagesOf(scenario);
  if (!stages) return;
  const from = stages.findIndex(({ members }) => members.includes(name));
  if (from >= 0) stages[from].members = stages[from].members.filter((member) => member !== name);
  const joined = stages.find((stage) => group && stage.group === group);
  if (joined) joined.members = [...joined.members, name];
  else stages.splice(from < 0 ? stages.length : from + 1, 0, { group, members: [name], needs: 1 });
  putStages(scenario, stages);
}
