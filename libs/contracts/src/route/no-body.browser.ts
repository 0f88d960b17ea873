// A page gets this in place of ts-rest's marker, which would bring ts-rest's own copy of zod 3.
export const ContractNoBody: symbol = Symbol('ContractNoBody');
