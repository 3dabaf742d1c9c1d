// gettext-parser imports these from Node and from `encoding`, for streams and for bytes. We give it
// only strings, so the bundles take this file in their place.
export class Transform {}

export default { inherits() {} };
