"""Whether the application or the presentation engine has an image, in the order in which work runs."""

from collections.abc import Iterator
from typing import NamedTuple, Self

from vkcheck.calls import Call, MemberPath, MissingFact
from vkcheck.compact import compact
from vkcheck.execution.effects import Acquire, Barrier, Destroy, Effect, ImageAccess, Present
from vkcheck.execution.queue.batches import Batch
from vkcheck.execution.recording import Recording
from vkcheck.execution.tracker import Handlers, Subjects, Tracker
from vkcheck.groups import SWAPCHAIN
from vkcheck.state.objects import Image
from vkcheck.state.swapchain import FAILED_PRESENT, UNSEEN_ACQUIRE, Swapchain
from vkcheck.state.world import World
from vkcheck.subjects.commands import PLAIN, Command
from vkcheck.subjects.swapchain import Custody, ForeignImageUse

UNSEEN_ACQUIRE_WAIT = MissingFact("proof of whether the host waited for an acquire")
_SHARED_HANDLE = MissingFact("which of the swapchains that share an image's handle a command means")


@compact
class ReleaseImage(Effect):
    """The host gives an image back without presenting it."""

    image: Image


class _Handover(NamedTuple):
    call: Call
    acquire: Batch | None  # None if the call gave the image back
    unseen_acquires: int  # of the swapchain, at that time


class _Place(NamedTuple):
    swapchain: Swapchain
    image_index: int


class _Problem(NamedTuple):
    custody: Custody
    doubt: MissingFact | None


def _with_subclasses(kind: type[Effect]) -> Iterator[type[Effect]]:
    yield kind
    for child in kind.__subclasses__():
        yield from _with_subclasses(child)


class CustodyTracker(Tracker):
    GROUPS = frozenset((SWAPCHAIN,))

    def __init__(self, world: World, *, is_never_submitted: bool = False) -> None:
        super().__init__(world, is_never_submitted=is_never_submitted)
        self._handovers: dict[Image, _Handover] = {}
        self._batch: Batch | None = None
        self._judged: set[Image] = set()  # in this batch, where only the first use of an image is reported

    def handlers(self) -> Handlers:
        if self.is_never_submitted:
            return {}
        return {
            **dict.fromkeys(_with_subclasses(ImageAccess), self._access),
            Barrier: self._barrier,
            Acquire: self._hand_over,
            Present: self._hand_over,
            ReleaseImage: self._hand_over,
            Destroy: self._destroy,
        }

    def trial(self) -> Self:
        trial = type(self)(self.world, is_never_submitted=self.is_never_submitted)
        trial._handovers, trial._batch = self._handovers.copy(), self._batch
        return trial

    def begin_batch(self, batch: Batch) -> None:
        self._batch = batch

    def end_batch(self, batch: Batch) -> None:
        self._batch = None
        self._judged.clear()

    def _place_of(self, image: Image) -> _Place | None:
        for swapchain in self.world.swapchains.values():
            for index, each in swapchain.images.items():
                if each is image:
                    return _Place(swapchain, index)
        return None

    def _hand_over(self, effect: Acquire | Present | ReleaseImage) -> None:
        place, is_acquire = self._place_of(effect.image), type(effect) is Acquire
        if place and (is_acquire or not place.swapchain.is_shared):
            acquire = self._batch if is_acquire else None
            self._handovers[effect.image] = _Handover(effect.command.call, acquire, place.swapchain.unseen_acquires)

    def _destroy(self, effect: Destroy) -> None:
        if isinstance(effect.target, Image):
            self._handovers.pop(effect.target, None)

    def _problem(self, image: Image, swapchain: Swapchain) -> _Problem | None:
        batch, last = self._batch, self._handovers.get(image)
        if (batch and batch.command.call.is_made_up) or not swapchain.shows_acquires:
            return None
        if last is None:
            custody, doubt = Custody.NEVER_ACQUIRED, swapchain.doubt
        elif (acquire := last.acquire) is None:
            custody, doubt = Custody.GIVEN_BACK, FAILED_PRESENT if last.call.failed else None
        elif acquire.is_complete or (batch and batch.comes_after(acquire)) or not (acquire.signals or acquire.fence):
            return None
        else:
            custody, doubt = Custody.NOT_AWAITED, UNSEEN_ACQUIRE_WAIT if acquire.may_be_complete else None
        if last and last.unseen_acquires != swapchain.unseen_acquires:
            doubt = UNSEEN_ACQUIRE
        return _Problem(custody, _SHARED_HANDLE if image.aliases else doubt)

    def _use(self, command: Command, used: Image, path: MemberPath) -> list[ForeignImageUse]:
        image = used.swapchain_image or used
        if image in self._judged:
            return []
        if self._batch:
            self._judged.add(image)
        if not ((place := self._place_of(image)) and (problem := self._problem(image, place.swapchain))):
            return []
        last, submit = self._handovers.get(image), self._batch.command.call if self._batch else None
        last_call = last.call if last else None
        return [
            ForeignImageUse(
                command, "", PLAIN, used, path, place.image_index, problem.custody, last_call, submit, problem.doubt
            )
        ]

    def _access(self, effect: ImageAccess) -> Subjects:
        if effect.image.is_presentable and effect.access and effect.manner.is_sure_to_happen:
            return self._use(effect.command, effect.image, effect.path)
        return None

    def _barrier(self, effect: Barrier) -> Subjects:
        uses: list[ForeignImageUse] = []
        for each in effect.transitions:
            if each.image.is_presentable and each.is_write:
                uses += self._use(effect.command, each.image, each.at_range[:-1])
        return uses

    def _presentable(self, recording: Recording) -> list[Image]:
        used = recording.summary().first_uses if self.world.swapchains else ()
        return [each.swapchain_image or each for each in used if type(each) is Image and each.is_presentable]

    def state_before(self, recording: Recording) -> object:
        places = ((image, self._place_of(image)) for image in self._presentable(recording))
        return [(image in self._judged, place and self._problem(image, place.swapchain)) for image, place in places]

    def state_after(self, recording: Recording) -> set[Image]:
        return self._judged.intersection(self._presentable(recording))

    def repeat(self, recording: Recording, state_after: set[Image]) -> None:
        self._judged |= state_after
