"""Swapchains and their images."""

from typing import Annotated

from vkcheck.vulkan.models.base import Arguments, Extended, VkExtent2D
from vkcheck.vulkan.models.resources import ImageUsage
from vkcheck.vulkan.models.scalars import U32, Array, FormatId, Handle, spelled_as


class VkSwapchainCreateInfoKHR(Extended):
    flags: Annotated[int, spelled_as("VkSwapchainCreateFlagsKHR")]
    imageFormat: FormatId
    imageExtent: VkExtent2D
    imageArrayLayers: U32
    imageUsage: ImageUsage


class CreateSwapchainKHR(Arguments):
    device: Handle
    pCreateInfo: VkSwapchainCreateInfoKHR
    pSwapchain: Handle


class DestroySwapchainKHR(Arguments):
    swapchain: Handle


class GetSwapchainImagesKHR(Arguments):
    swapchain: Handle
    pSwapchainImages: Array[Handle]
