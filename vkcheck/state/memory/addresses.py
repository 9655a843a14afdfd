"""Which buffers lie at a device address."""

from vkcheck.state.objects import Buffer


class AddressMap:
    """Buffers are filed by the power of two above their size, where each touches at most two cells."""

    def __init__(self) -> None:
        self._cells: dict[int, dict[int, list[Buffer]]] = {}

    def add(self, buffer: Buffer, address: int) -> None:
        if buffer.address == address:
            return
        self.remove(buffer)
        buffer.address = address
        shift = buffer.size.bit_length()
        self._cells.setdefault(shift, {}).setdefault(address >> shift, []).append(buffer)

    def remove(self, buffer: Buffer) -> None:
        if buffer.address is None:
            return
        shift = buffer.size.bit_length()
        cells, cell = self._cells[shift], buffer.address >> shift
        cells[cell].remove(buffer)
        if not cells[cell]:
            del cells[cell]

    def holders(self, address: int) -> list[tuple[Buffer, int]]:
        """Each buffer that holds the address, with the offset of the address in it.

        Freeing memory frees its addresses, so a buffer that outlives its memory yields to one that has some.
        """
        found = [
            (buffer, offset)
            for shift, cells in self._cells.items()
            for cell in (address >> shift, (address >> shift) - 1)
            for buffer in cells.get(cell, ())
            if 0 <= (offset := address - (buffer.address or 0)) < buffer.size
        ]
        if len(found) < 2:
            return found
        return [(buffer, offset) for buffer, offset in found if not buffer.has_lost_its_memory] or found
