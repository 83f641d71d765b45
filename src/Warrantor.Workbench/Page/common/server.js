import { post } from '../api.js';

/**
 * @param {string} address
 * @param {object} body
 * @param {AbortSignal} [signal]
 * @returns {Promise<any>}
 */
export const call = async (address, body, signal) => (await post(address, body, signal)).json();
