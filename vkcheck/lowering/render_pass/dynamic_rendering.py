"""An instance of dynamic rendering, which changes no layout but names one for each attachment."""

from vkcheck.calls import MemberPath
from vkcheck.execution.effects import Effect, ImageAccess, SubpassChange
from vkcheck.lowering.render_pass.attachments import Attachment, SubpassTargets, attachment_of, box_of, rendered_layers
from vkcheck.state.world import World
from vkcheck.subjects.commands import PLAIN, Command, LayoutUse
from vkcheck.vulkan.constants import COLOR, DEPTH, LAYOUTS, RESOLVE_MODES, STENCIL
from vkcheck.vulkan.enums import enum
from vkcheck.vulkan.layouts import is_read_only
from vkcheck.vulkan.models import rendering as vk

SUSPENDING = enum("VkRenderingFlags")["SUSPENDING"]
RESUMING = enum("VkRenderingFlags")["RESUMING"]
_CUSTOM_RESOLVE = RESOLVE_MODES["CUSTOM"]
_SIDES = {COLOR: "color", DEPTH: "depth", STENCIL: "stencil"}


class DynamicInstance:
    def __init__(self, world: World, info: vk.VkRenderingInfo) -> None:
        self._world = world
        self._info = info
        self._rendered = rendered_layers(info.viewMask, info.layerCount or 1)
        self._area = box_of(info.renderArea)
        self.targets = SubpassTargets(self._rendered, info.viewMask != 0, self._area)
        self.targets.colors = [self._attachment(each.imageView, COLOR) for each in info.pColorAttachments or ()]
        if depth := info.pDepthAttachment:
            self.targets.depth = self._attachment(depth.imageView, DEPTH)
            self.targets.read_only_aspects |= DEPTH if is_read_only(depth.imageLayout, DEPTH) else 0
        if stencil := info.pStencilAttachment:
            self.targets.stencil = self._attachment(stencil.imageView, STENCIL)
            self.targets.read_only_aspects |= STENCIL if is_read_only(stencil.imageLayout, STENCIL) else 0

    def _attachment(self, handle: int, aspect: int) -> Attachment | None:
        if not (view := self._world.views.get(handle)):
            return None
        return attachment_of(view, view.range.aspectMask if aspect == COLOR else aspect, self._rendered, self._area)

    def _given(self) -> list[tuple[int, vk.VkRenderingAttachmentInfo, MemberPath]]:
        info = self._info
        given: list[tuple[int, vk.VkRenderingAttachmentInfo | None, MemberPath]] = [
            *((COLOR, each, ("pColorAttachments", index)) for index, each in enumerate(info.pColorAttachments or ())),
            (DEPTH, info.pDepthAttachment, ("pDepthAttachment",)),
            (STENCIL, info.pStencilAttachment, ("pStencilAttachment",)),
        ]
        return [(aspect, each, ("pRenderingInfo", *path)) for aspect, each, path in given if each and each.imageView]

    @property
    def has_unknown_view(self) -> bool:
        return any(given.imageView not in self._world.views for _, given, _ in self._given())

    def attachment_layouts(self) -> list[tuple[Attachment, int, MemberPath]]:
        """The attachments that are rendered to, each with its layout and the path of that."""
        return [
            (attachment, given.imageLayout, (*path, "imageLayout"))
            for aspect, given, path in self._given()
            if (attachment := self._attachment(given.imageView, aspect))
        ]

    def begin(self, command: Command) -> list[Effect]:
        effects: list[Effect] = [SubpassChange(command, self.targets, None, not self._info.flags & RESUMING)]

        def name_layout(handle: int, aspect: int, layout: int, side: str, path: MemberPath) -> None:
            if (attachment := self._attachment(handle, aspect)) and LAYOUTS.defines(layout):
                use = LayoutUse(command, side, PLAIN, attachment.image, layout, path)
                effects.append(ImageAccess(command, attachment.image, attachment.subresources, (), 0, 0, use))

        for aspect, given, path in self._given():
            name_layout(given.imageView, aspect, given.imageLayout, _SIDES[aspect], (*path, "imageLayout"))
            if not self._info.flags & RESUMING and (attachment := self._attachment(given.imageView, aspect)):
                effects += attachment.load(command, given.loadOp, path)
            if given.resolveMode:
                side, at_layout = f"resolve_{_SIDES[aspect]}", (*path, "resolveImageLayout")
                name_layout(given.resolveImageView, aspect, given.resolveImageLayout, side, at_layout)
        for link in self._info.pNext or ():
            if isinstance(link, vk.ViewInLayout):
                name_layout(link.imageView, COLOR, link.imageLayout, "", ("pRenderingInfo", "pNext"))
        return effects

    def next_subpass(self, command: Command, has_draws: bool) -> list[Effect]:
        return []

    def end(self, command: Command, has_draws: bool) -> list[Effect]:
        effects: list[Effect] = []
        for aspect, given, _ in () if self._info.flags & SUSPENDING else self._given():
            attachment = self._attachment(given.imageView, aspect)
            if given.resolveMode and (target := self._attachment(given.resolveImageView, aspect)):
                if attachment and given.resolveMode != _CUSTOM_RESOLVE:
                    effects += attachment.resolve(command, is_target=False)
                effects += target.resolve(command, is_target=True)
            if attachment:
                effects += attachment.store(command, given.storeOp)
        return [*effects, SubpassChange(command, None)]
